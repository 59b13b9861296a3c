(** Writes everything that the theorem assumes to assumptions.out, which the build then checks.
    Nothing is imported, so each name is printed with its module. *)

From Pathwidth Require Statement Soundness.

Definition theorem : Statement.sound Soundness.check := Soundness.check_sound.
Redirect "assumptions" Print Assumptions theorem.

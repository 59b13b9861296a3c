(* The time and the memory that a file may take. Not trusted: a limit can only end the run, with exit 2.

   Counting steps in the proved code would complicate every proof, so a timer signal checks both limits instead. *)

let most_bytes = 1 lsl 32
let effort = ref 1.
let megabyte = 1048576.
let file = ref ""
let allowed_bytes = ref infinity
let time_factor = ref 1.
let heap_bytes () = 8. *. float (Gc.quick_stat ()).heap_words

let stop amount unit =
  Printf.eprintf "%S: unreadable: past the limit of %g %s; --effort FACTOR multiplies it\n" !file amount unit;
  exit 2

let require_room bytes =
  if heap_bytes () +. bytes > !allowed_bytes then stop (!allowed_bytes /. megabyte) "MB of memory"

(* No signal is handled while one large array is being filled, so check for room beforehand. *)
let reserve words = if words > 1_000_000 then require_room (8. *. float words)

(* A small file ends in seconds. Each further byte adds several times what the densest honest proofs need. *)
let start path size =
  if heap_bytes () > 200. *. megabyte then Gc.compact ();
  let further = max 0. (float size -. (megabyte /. 2.)) and began = Sys.time () in
  let seconds () = !effort *. !time_factor *. (3. +. (20e-6 *. further)) in
  file := path;
  time_factor := 1.;
  allowed_bytes := !effort *. ((800. *. megabyte) +. (2000. *. further));
  let look _ = if Sys.time () -. began > seconds () then stop (seconds ()) "s of processor time" else require_room 0. in
  Sys.set_signal Sys.sigprof (Signal_handle look);
  ignore (Unix.setitimer ITIMER_PROF { it_value = 0.02; it_interval = 0.02 })

(* Below reflections, the Python checker saves work on nested neighbourhoods that the proved code has to do. That can
   take over twice the time which it allows, and what it accepts should be accepted here. *)
let allow_for_reflections () = time_factor := 3.

let unpack inflate =
  let most = min (float most_bytes) (!allowed_bytes /. 8.) in
  try inflate ~most:(truncate most) with Inflate.Too_long -> stop (most /. megabyte) "MB of unpacked data"

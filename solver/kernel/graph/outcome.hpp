// How the long computations of the kernel take turns.
//
// Each is a class whose `run(work)` continues for about that much work and returns an Outcome. Work is
// counted instead of timed, so that a run can be repeated exactly on any machine. A unit is one or two
// nanoseconds: wherever the code adds to `work_`, the numbers estimate what the lines beside it cost in that
// unit. Changing one shifts the turns of the tactics, and so may change which certificate is found.
#pragma once

enum class Outcome {
    RUNNING,    // the work is used up, and `run` may be called again
    FOUND,      // the result is ready
    EXHAUSTED,  // nothing is left to try
};

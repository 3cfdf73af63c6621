// The exceptions that Axial throws. The library never prints, and never ends the process.
#pragma once

#include <stdexcept>

namespace axial {

/// The base of what Axial throws. Thrown as itself when a file cannot be written.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Malformed input, an unusable option, or input past a stated limit.
struct InputError : Error {
  using Error::Error;
};

/// The basis that is optimal for the given concrete ε is not feasible at ε = 0.
struct EpsilonTooLarge : InputError {
  using InputError::InputError;
};

/// The time limit or the progress callback ended a run. The message says how far it got.
struct Stopped : Error {
  using Error::Error;
};

/// A fault in Axial, such as an answer that its checker refused.
struct InternalError : Error {
  using Error::Error;
};

}  // namespace axial

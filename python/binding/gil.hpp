// Taking and giving up the GIL safely while the interpreter exits.
//
// Before Python 3.14, a daemon thread that asks for the GIL during the exit is ended by pthread_exit. With glibc that
// unwinds its stack, and the unwinding aborts the process when it meets a destructor or a catch-all in C++. So such a
// thread is put to sleep before it gets that far, as Python 3.14 itself does.
#pragma once

#include <chrono>
#include <thread>

#include "binding/module.hpp"

#ifdef __GLIBCXX__
#include <cxxabi.h>
#endif

namespace axial::python {

/// Gives call(), which may ask for the GIL or run Python code. It never returns if the interpreter ends this thread.
template <class Call>
decltype(auto) asleep_at_exit(Call call) {
#ifdef __GLIBCXX__
  try {
    return call();
  } catch (const abi::__forced_unwind&) {
    for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
  }
#else
  return call();
#endif
}

/// Other Python threads may run while it lives.
class ReleasedGil {
 public:
  ReleasedGil() : state_(PyEval_SaveThread()) {}
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil() {
    asleep_at_exit([this] { PyEval_RestoreThread(state_); });
  }

 private:
  PyThreadState* state_;
};

/// Gives call(), which runs with the GIL.
template <class Call>
auto with_gil(Call call) {
  struct Held {
    PyGILState_STATE state = asleep_at_exit(PyGILState_Ensure);
    ~Held() { PyGILState_Release(state); }
  };
  const Held held;
  return asleep_at_exit(call);
}

}  // namespace axial::python

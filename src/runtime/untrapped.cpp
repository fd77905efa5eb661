#include "runtime/untrapped.hpp"

#if defined(__x86_64__) && defined(__GNUC__)
#define BALLPACK_HAS_X87
#include <xmmintrin.h>

#include <cstdint>
#endif

namespace ballpack {

// Saving and loading the x87 unit's environment is slow beside a short call. Most
// hosts never touch that unit, and then one register is enough.
#ifdef BALLPACK_HAS_X87
namespace {

constexpr unsigned default_sse = 0x1f80;

bool x87_has_flags() {
  std::uint16_t status = 0;
  asm volatile("fnstsw %0" : "=am"(status));
  return (status & 0x3f) != 0;
}

bool x87_is_untouched() {
  std::uint16_t control = 0;
  asm volatile("fnstcw %0" : "=m"(control));
  return control == 0x37f && !x87_has_flags();
}

}  // namespace
#endif

void Untrapped::enter() {
#ifdef BALLPACK_HAS_X87
  sse_only_ = x87_is_untouched();
  if (sse_only_) {
    host_sse_ = _mm_getcsr();
    _mm_setcsr(default_sse);
    return;
  }
#endif
  std::fegetenv(&host_);
  std::fesetenv(FE_DFL_ENV);
}

void Untrapped::leave() {
#ifdef BALLPACK_HAS_X87
  if (sse_only_) {
    if (x87_has_flags()) asm volatile("fnclex");
    _mm_setcsr(host_sse_);
    return;
  }
#endif
  std::fesetenv(&host_);
}

}  // namespace ballpack

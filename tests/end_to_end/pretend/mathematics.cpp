// With the trait "other-libm", about half the results of these functions differ in their last bit, as another
// C library's may.

#include <bit>

#include <dlfcn.h>

#include "tests/end_to_end/pretend/pretend.hpp"

namespace {

double nudged(double result) {
    static const bool differs = pretend::has("other-libm");
    const auto bits = std::bit_cast<std::uint64_t>(result);
    return differs && (bits & 8U) != 0 ? std::bit_cast<double>(bits ^ 1U) : result;
}

template <class Function>
Function* original(const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

}  // namespace

// They take the C library's symbols, and not its declarations.
extern "C" double power(double base, double exponent) asm("pow");
extern "C" void sineAndCosine(double angle, double* sine, double* cosine) asm("sincos");

double power(double base, double exponent) {
    static auto* const real = original<decltype(power)>("pow");
    return nudged(real(base, exponent));
}

void sineAndCosine(double angle, double* sine, double* cosine) {
    static auto* const real = original<decltype(sineAndCosine)>("sincos");
    real(angle, sine, cosine);
    *sine = nudged(*sine);
    *cosine = nudged(*cosine);
}

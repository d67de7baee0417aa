// NaN marks a missing value throughout. A compiler that takes every number to be finite removes the
// tests for it, and missing values would then be used as data.
#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "anisovsp needs NaN: build without -ffast-math, -Ofast and -ffinite-math-only"
#endif

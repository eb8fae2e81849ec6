#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>

#if defined(__wasm_simd128__)
#include <wasm_simd128.h>
#elif defined(__SSE4_1__)
#include <smmintrin.h>
#endif

/// Four floats at a time. Arithmetic and comparisons are the compiler's vector operators.
namespace loomwright::simd {

using Floats = float __attribute__((vector_size(16)));
using Mask = std::int32_t __attribute__((vector_size(16)));

constexpr int kLanes = 4;

inline Floats splat(float value) noexcept { return Floats{value, value, value, value}; }

inline Floats load(const float* from) noexcept {
  Floats values;
  std::memcpy(&values, from, sizeof values);
  return values;
}

inline void store(float* to, Floats values) noexcept { std::memcpy(to, &values, sizeof values); }

inline Floats select(Mask mask, Floats ifSet, Floats ifClear) noexcept {
  return reinterpret_cast<Floats>((mask & reinterpret_cast<Mask>(ifSet)) |
                                  (~mask & reinterpret_cast<Mask>(ifClear)));
}

inline Floats abs(Floats a) noexcept {
  return reinterpret_cast<Floats>(reinterpret_cast<Mask>(a) & INT32_MAX);
}

#if defined(__wasm_simd128__)

// The pseudo-minimum is one machine instruction; the true one, which orders NaNs, is eight.
inline Floats min(Floats a, Floats b) noexcept { return Floats(wasm_f32x4_pmin(v128_t(a), v128_t(b))); }
inline Floats max(Floats a, Floats b) noexcept { return Floats(wasm_f32x4_pmax(v128_t(a), v128_t(b))); }
inline Floats floor(Floats a) noexcept { return Floats(wasm_f32x4_floor(v128_t(a))); }
inline Floats sqrt(Floats a) noexcept { return Floats(wasm_f32x4_sqrt(v128_t(a))); }
inline unsigned bits(Mask mask) noexcept { return wasm_i32x4_bitmask(v128_t(mask)); }

#elif defined(__SSE4_1__)

inline Floats min(Floats a, Floats b) noexcept { return _mm_min_ps(b, a); }
inline Floats max(Floats a, Floats b) noexcept { return _mm_max_ps(b, a); }
inline Floats floor(Floats a) noexcept { return _mm_floor_ps(a); }
inline Floats sqrt(Floats a) noexcept { return _mm_sqrt_ps(a); }
inline unsigned bits(Mask mask) noexcept { return _mm_movemask_ps(reinterpret_cast<__m128>(mask)); }

#else

inline Floats min(Floats a, Floats b) noexcept { return select(b < a, b, a); }
inline Floats max(Floats a, Floats b) noexcept { return select(a < b, b, a); }
inline Floats floor(Floats a) noexcept {
  return Floats{std::floor(a[0]), std::floor(a[1]), std::floor(a[2]), std::floor(a[3])};
}
inline Floats sqrt(Floats a) noexcept {
  return Floats{std::sqrt(a[0]), std::sqrt(a[1]), std::sqrt(a[2]), std::sqrt(a[3])};
}
inline unsigned bits(Mask mask) noexcept {
  return static_cast<unsigned>((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}

#endif

}  // namespace loomwright::simd

// Hints to compilers that take them.
#ifndef CORE_BASE_COMPILER_H
#define CORE_BASE_COMPILER_H

#ifdef __GNUC__
#define MUST_CHECK __attribute__((warn_unused_result))
#define RARELY_CALLED __attribute__((cold, noinline))
#define NOT_INLINE __attribute__((noinline)) // keeps a quick caller from saving registers
#define HOT_INLINE __attribute__((always_inline)) inline
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) ((void)(address))
#define MUST_CHECK
#define RARELY_CALLED
#define NOT_INLINE
#define HOT_INLINE inline
#define PRINTF_LIKE(text, first)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif

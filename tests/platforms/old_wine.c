/* Wine 8 lacks bcryptprimitives.dll, which every Windows 10 has and Rust's std imports. */
#include <stddef.h>

unsigned char SystemFunction036(void *buf, unsigned long len);

int ProcessPrng(void *buf, size_t len) { return SystemFunction036(buf, (unsigned long)len); }

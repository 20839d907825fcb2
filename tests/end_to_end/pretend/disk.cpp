// A test fills the disk by lowering the soft limit on the size of files. Recent lavapipe keeps its memory in
// a file, which a full disk would not affect, so growing a file without writing is exempt.

#include <dlfcn.h>
#include <sys/resource.h>
#include <sys/types.h>

namespace {

template <class... Arguments>
int callWithoutLimit(const char* name, Arguments... arguments) {
    rlimit lowered{};
    getrlimit(RLIMIT_FSIZE, &lowered);
    const rlimit lifted{lowered.rlim_max, lowered.rlim_max};
    setrlimit(RLIMIT_FSIZE, &lifted);
    const int result = reinterpret_cast<int (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
    setrlimit(RLIMIT_FSIZE, &lowered);
    return result;
}

}  // namespace

// They take the C library's symbols, and not its declarations.
extern "C" int truncateFile(int file, off64_t length) asm("ftruncate64");
extern "C" int allocateFile(int file, off64_t offset, off64_t length) asm("posix_fallocate64");

int truncateFile(int file, off64_t length) {
    return callWithoutLimit("ftruncate64", file, length);
}

int allocateFile(int file, off64_t offset, off64_t length) {
    return callWithoutLimit("posix_fallocate64", file, offset, length);
}

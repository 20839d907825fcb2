#include "engine/capture/child_process.hpp"

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>
#include <system_error>
#include <thread>

#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace orrery::engine {
namespace {

int spawn(pid_t& process, std::vector<std::string>& words, int input, int errors) {
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&files, errors, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_t traits;
    posix_spawnattr_init(&traits);
    posix_spawnattr_setsigmask(&traits, &none);
    posix_spawnattr_setflags(&traits, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    const int failure = posix_spawnp(&process, arguments.front(), &files, &traits, arguments.data(), environ);
    posix_spawnattr_destroy(&traits);
    posix_spawn_file_actions_destroy(&files);
    return failure;
}

}  // namespace

ChildProcess::ChildProcess(std::vector<std::string> words)
    // The output is kept in memory, so that a full disk cannot swallow the error about it.
    : errors_(fdopen(memfd_create("errors", MFD_CLOEXEC), "r"), std::fclose) {
    // A socket, because writing to a pipe that has been closed raises a signal.
    std::array<int, 2> ends{};
    if (!errors_ || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw std::system_error(errno, std::generic_category());
    const int failure = spawn(process_, words, ends[0], fileno(errors_.get()));
    close(ends[0]);
    input_ = ends[1];
    if (failure == 0) return;
    close(input_);
    throw std::system_error(failure, std::generic_category());
}

ChildProcess::~ChildProcess() {
    if (process_ != 0) {
        kill(process_, SIGKILL);
        waitpid(process_, nullptr, 0);
    }
    close(input_);
}

bool ChildProcess::write(std::span<const std::byte> bytes) const {
    while (!bytes.empty()) {
        const ssize_t sent = send(input_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) return false;
        bytes = bytes.subspan(std::max<ssize_t>(sent, 0));
    }
    return true;
}

ChildProcess::Ending ChildProcess::finish(Progress& progress, std::string_view stage) {
    shutdown(input_, SHUT_WR);
    int status = 0;
    while (waitpid(process_, &status, WNOHANG) == 0) {
        progress.report(stage, 0);
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    process_ = 0;
    const int written = fileno(errors_.get());
    Ending ending{WIFEXITED(status) && WEXITSTATUS(status) == 0,
                  std::string(std::max<off_t>(lseek(written, 0, SEEK_END), 0), '\0')};
    ending.output.resize(std::max<ssize_t>(pread(written, ending.output.data(), ending.output.size(), 0), 0));
    if (WIFSIGNALED(status)) ending.output.insert(0, std::string(sigdescr_np(WTERMSIG(status))) + '\n');
    return ending;
}

void startDetached(std::vector<std::string> words) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> nothing(std::fopen("/dev/null", "r+e"),
                                                                  std::fclose);
    pid_t process = 0;
    const int failure = nothing ? spawn(process, words, fileno(nothing.get()), fileno(nothing.get())) : errno;
    if (failure != 0) throw std::system_error(failure, std::generic_category());
    std::thread([process] { waitpid(process, nullptr, 0); }).detach();
}

}  // namespace orrery::engine

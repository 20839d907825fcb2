#include "tools/orrery/interrupt.hpp"

#include <cstdio>
#include <cstdlib>

#include <pthread.h>

namespace orrery::cli {

InterruptGuard::InterruptGuard(Progress& progress) {
    sigemptyset(&signals_);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&signals_, signal);
    pthread_sigmask(SIG_BLOCK, &signals_, nullptr);
    // Past a limit on file size, writing should fail like on a full disk rather than kill.
    std::signal(SIGXFSZ, SIG_IGN);
    listener_ = std::jthread([this, &progress] {
        for (int signal = 0; sigwait(&signals_, &signal) == 0 && !over_;) {
            progress.cancel();
            // A second one will not wait for that.
            if (armed_.exchange(false)) continue;
            std::fputs("orrery: interrupted\n", stderr);
            std::_Exit(EXIT_FAILURE);
        }
    });
}

InterruptGuard::~InterruptGuard() {
    over_ = true;
    pthread_kill(listener_.native_handle(), SIGHUP);
}

}  // namespace orrery::cli

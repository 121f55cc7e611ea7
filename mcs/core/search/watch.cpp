#include "search/watch.hpp"

#include <future>
#include <system_error>
#include <vector>

namespace mcs {

bool Watch::expired(double grace) {
  const double now = elapsed();
  if (std::this_thread::get_id() == caller_ && now >= next_poll_ && !failed_) {
    next_poll_ = now + 0.1;
    try {
      poll_();
    } catch (...) {
      fail();
    }
  }
  return failed_ || called_off || now > timeout_ + grace;
}

void Watch::run_on_threads(int count, const std::function<void()>& job) {
  const auto guarded = [&] {
    try {
      job();
    } catch (...) {
      fail();
    }
  };
  std::vector<std::future<void>> running;
  try {
    for (int i = 0; i < count; ++i) running.push_back(std::async(std::launch::async, guarded));
  } catch (const std::system_error&) {
    if (running.empty()) throw std::bad_alloc();  // fewer threads than asked for still do all the work
  }
  for (std::future<void>& thread : running)
    while (thread.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) expired();
}

void Watch::fail() {
  if (!failed_.exchange(true)) error_ = std::current_exception();
}

void Watch::rethrow() const {
  if (error_) std::rethrow_exception(error_);
}

}  // namespace mcs

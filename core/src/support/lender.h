#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace loomwright {

/// Lends costly workspaces to tasks, and makes no more than are in use at once.
template <class Workspace>
class Lender {
 public:
  class Loan {
   public:
    Loan(Lender& lender, std::unique_ptr<Workspace> workspace)
        : lender_(lender), workspace_(std::move(workspace)) {}
    ~Loan() {
      const std::lock_guard lock(lender_.mutex_);
      lender_.spare_.push_back(std::move(workspace_));
    }
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;

    Workspace& operator*() const noexcept { return *workspace_; }
    Workspace* operator->() const noexcept { return workspace_.get(); }

   private:
    Lender& lender_;
    std::unique_ptr<Workspace> workspace_;
  };

  explicit Lender(std::function<std::unique_ptr<Workspace>()> make) : make_(std::move(make)) {}

  Loan borrow() {
    std::unique_lock lock(mutex_);
    if (spare_.empty()) {
      spare_.reserve(++made_);  // So that giving back can't fail.
      lock.unlock();
      return {*this, make_()};
    }
    std::unique_ptr<Workspace> workspace = std::move(spare_.back());
    spare_.pop_back();
    return {*this, std::move(workspace)};
  }

 private:
  std::function<std::unique_ptr<Workspace>()> make_;
  std::vector<std::unique_ptr<Workspace>> spare_;
  std::size_t made_ = 0;
  std::mutex mutex_;
};

}  // namespace loomwright

// A subset of any size, piece by piece.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_CURSOR_HPP
#define ENTROPOOL_CURSOR_HPP

#include "pool.hpp"

namespace entropool {

/// `m` values below `n` in ascending order, as an input range. It borrows the pool.
///
/// Each `begin` goes on with the next value, also after a source has thrown.
class cursor {
public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = std::uint64_t;
        using difference_type = std::ptrdiff_t;
        using pointer = const std::uint64_t *;
        using reference = const std::uint64_t &;

        iterator() = default;
        explicit iterator(cursor &from) : from_(&from) { ++*this; }

        reference operator*() const noexcept { return value_; }
        iterator &operator++() {
            from_ = from_->next(&value_, 1) == 1 ? from_ : nullptr;
            return *this;
        }
        iterator operator++(int) {
            iterator before = *this;
            ++*this;
            return before;
        }
        bool operator==(const iterator &other) const noexcept { return from_ == other.from_; }
        bool operator!=(const iterator &other) const noexcept { return from_ != other.from_; }

    private:
        cursor *from_ = nullptr;
        std::uint64_t value_ = 0;
    };

    cursor(pool &from, std::uint64_t n, std::uint64_t m)
        : pool_(&from), handle_(detail::create<ep_cursor>(ep_cursor_new, n, m)) {}

    iterator begin() { return iterator(*this); }
    iterator end() noexcept { return {}; }

    /// Writes the next values and returns how many. `done` is set also on failure.
    std::size_t next(std::uint64_t *out, std::size_t capacity, std::size_t *done = nullptr) {
        std::size_t count = 0;
        done = done != nullptr ? done : &count;
        pool_->call(ep_cursor_next, handle_.get(), out, capacity, done);
        return *done;
    }

private:
    pool *pool_;
    detail::handle<ep_cursor> handle_;
};

} // namespace entropool

#endif

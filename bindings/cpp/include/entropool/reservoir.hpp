// Sampling a stream.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_RESERVOIR_HPP
#define ENTROPOOL_RESERVOIR_HPP

#include "pool.hpp"

#include <optional>

namespace entropool {

/// Chooses `m` items of a stream of unknown length. The caller stores them in `m` slots.
class reservoir {
public:
    static constexpr std::uint64_t skip = EP_SKIP;

    /// The kept items in stream order, which is the order to use them in.
    struct kept {
        std::vector<std::uint64_t> positions;
        std::vector<std::uint64_t> slots;
    };

    explicit reservoir(std::uint64_t m)
        : handle_(detail::create<ep_reservoir>(ep_reservoir_new, m)), m_(m) {}

    /// The slot to store the next item in, if it is kept.
    std::optional<std::uint64_t> offer(pool &from) {
        auto slot = from.single<std::uint64_t>(ep_reservoir_offer, handle_.get());
        seen_++;
        return slot == skip ? std::nullopt : std::optional(slot);
    }

    /// Writes a slot or `skip` for each of the next `count` items. `done` is set also on failure.
    void offer_many(pool &from, std::size_t count, std::uint64_t *slots,
                    std::size_t *done = nullptr) {
        from.call([&](ep_pool *native) {
            std::size_t offered = 0;
            ep_status status =
                ep_reservoir_offer_many(native, handle_.get(), count, slots, &offered);
            seen_ += offered;
            if (done != nullptr) {
                *done = offered;
            }
            return status;
        });
    }

    kept result() const {
        std::uint64_t count = std::min(m_, seen_);
        kept out{detail::output<std::uint64_t>(count), detail::output<std::uint64_t>(count)};
        detail::check(
            ep_reservoir_result(handle_.get(), out.positions.data(), out.slots.data(), &count));
        return out;
    }

private:
    detail::handle<ep_reservoir> handle_;
    std::uint64_t m_;
    std::uint64_t seen_ = 0;
};

} // namespace entropool

#endif

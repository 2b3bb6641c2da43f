// Callables and engines as sources of digits.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_SOURCES_HPP
#define ENTROPOOL_SOURCES_HPP

#include "base.hpp"

#include <exception>
#include <utility>

namespace entropool {

namespace detail {

/// A source written in C++. What it throws waits here until the C call has returned.
struct source {
    std::exception_ptr thrown;

    virtual ~source() = default;
    virtual std::ptrdiff_t read(std::uint8_t *buf, std::size_t len) = 0;
    virtual void forget() {}

    static std::ptrdiff_t call(void *context, std::uint8_t *buf, std::size_t len) noexcept {
        auto &self = *static_cast<source *>(context);
        try {
            return self.read(buf, len);
        } catch (...) {
            self.thrown = std::current_exception();
            return -1;
        }
    }
};

template <class F> struct callable_source final : source {
    F callable;

    explicit callable_source(F f) : callable(std::move(f)) {}
    std::ptrdiff_t read(std::uint8_t *buf, std::size_t len) override {
        return static_cast<std::ptrdiff_t>(callable(buf, len));
    }
};

/// Turns an engine's values into digits. `Engine` is a reference if the engine is borrowed.
template <class Engine> class engine_source final : public source {
    using engine_type = std::remove_reference_t<Engine>;
    static_assert(sizeof(typename engine_type::result_type) <= 8, "the engine is too wide");
    static constexpr std::uint64_t largest = engine_type::max() - engine_type::min();

    /// How many bytes a value is, or 0 if its range is no power of 256.
    static constexpr int whole_bytes() {
        int bytes = 0;
        for (std::uint64_t rest = largest; rest != 0; rest >>= 8, bytes++) {
            if ((rest & 0xff) != 0xff) {
                return 0;
            }
        }
        return bytes;
    }

public:
    static constexpr std::uint32_t radix = largest < 256 ? std::uint32_t(largest + 1) : 256;

    template <class... Args>
    explicit engine_source(std::in_place_t, Args &&...args) : engine_(std::forward<Args>(args)...) {
        if (radix == 256 && whole_bytes() == 0) {
            converter_ = create<ep_pool>(ep_pool_new_bytes, nullptr, 0U);
        }
    }

    std::ptrdiff_t read(std::uint8_t *buf, std::size_t len) override {
        std::size_t count = 0;
        if (postponed_) {
            std::rethrow_exception(std::exchange(postponed_, nullptr));
        }
        try {
            for (; count < len; count++) {
                buf[count] = next_digit();
            }
        } catch (...) {
            if (count == 0) {
                throw;
            }
            // Hand over the digits first, so that none is lost.
            postponed_ = std::current_exception();
        }
        return static_cast<std::ptrdiff_t>(count);
    }

    void forget() override {
        bytes_left_ = 0;
        ep_pool_reset(converter_.get());
    }

private:
    std::uint64_t next_value() { return engine_() - engine_type::min(); }

    std::uint8_t next_digit() {
        if constexpr (radix < 256) {
            return static_cast<std::uint8_t>(next_value());
        } else if constexpr (whole_bytes() > 0) {
            if (bytes_left_ == 0) {
                value_ = next_value();
                bytes_left_ = whole_bytes();
            }
            return static_cast<std::uint8_t>(value_ >> (8 * --bytes_left_));
        } else {
            return converted_byte();
        }
    }

    /// A second pool, which has no source of its own, changes the radix exactly.
    std::uint8_t converted_byte() {
        constexpr int stuck_after = 128;
        for (int attempt = 0; attempt < stuck_after; attempt++) {
            while (is_converter_low()) {
                check(ep_pool_recycle(converter_.get(), next_value(), largest + 1));
            }
            std::uint64_t byte = 0;
            if (ep_uniform(converter_.get(), 256, &byte) == EP_OK) {
                return static_cast<std::uint8_t>(byte);
            }
        }
        throw std::system_error(make_error_code(errc::source_invalid));
    }

    /// With 32 bits to spare, a byte is hardly ever rejected.
    bool is_converter_low() const {
        ep_stats stats{};
        check(ep_pool_stats(converter_.get(), &stats, sizeof stats));
        return stats.retained_states_hi == 0 && stats.retained_states_lo >> 40 == 0;
    }

    Engine engine_;
    std::uint64_t value_ = 0;
    int bytes_left_ = 0;
    handle<ep_pool> converter_;
    std::exception_ptr postponed_;
};

} // namespace detail

} // namespace entropool

#endif

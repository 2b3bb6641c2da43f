// Counterparts of std::sample and std::shuffle.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_ALGORITHMS_HPP
#define ENTROPOOL_ALGORITHMS_HPP

#include "reservoir.hpp"

namespace entropool {

namespace detail {

/// A pool is an engine too, and so is whatever derives from one or converts to one.
template <class T>
using if_engine = std::enable_if_t<!std::is_convertible_v<std::decay_t<T> &, pool &>,
                                   decltype(std::remove_reference_t<T>::max(), void())>;

/// Some iterators of C++20 have no traits, and their end may be of another type.
template <class In, class End, class = void> inline constexpr bool is_multi_pass = false;
template <class In>
inline constexpr bool
    is_multi_pass<In, In, std::void_t<typename std::iterator_traits<In>::iterator_category>> =
        std::is_base_of_v<std::forward_iterator_tag,
                          typename std::iterator_traits<In>::iterator_category>;

template <class In, class = void> struct item {
    using type = std::decay_t<decltype(*std::declval<In &>())>;
};
template <class In> struct item<In, std::void_t<typename std::iterator_traits<In>::value_type>> {
    using type = typename std::iterator_traits<In>::value_type;
};

} // namespace detail

/// Like std::sample: copies `min(n, last - first)` items to `out`, always in their order.
///
/// Single-pass iterators go through a reservoir, and cannot resume after a failure.
template <class In, class End, class Out, class Distance>
Out sample(In first, End last, Out out, Distance n, pool &from) {
    std::uint64_t m = n > 0 ? static_cast<std::uint64_t>(n) : 0;
    if constexpr (detail::is_multi_pass<In, End>) {
        auto size = static_cast<std::uint64_t>(std::distance(first, last));
        std::uint64_t at = 0;
        for (std::uint64_t index : from.subset(size, std::min(m, size))) {
            std::advance(
                first, static_cast<typename std::iterator_traits<In>::difference_type>(index - at));
            at = index;
            *out++ = *first;
        }
    } else {
        reservoir chooser(std::min<std::uint64_t>(m, EP_MAX_OUTPUT));
        std::vector<std::optional<typename detail::item<In>::type>> slots;
        for (; first != last; ++first) {
            if (auto slot = chooser.offer(from)) {
                (*slot < slots.size() ? slots[*slot] : slots.emplace_back()).emplace(*first);
            }
        }
        for (std::uint64_t slot : chooser.result().slots) {
            *out++ = std::move(*slots[slot]); // NOLINT(bugprone-unchecked-optional-access)
        }
    }
    return out;
}

/// Like std::shuffle. Every kind of item gets the same permutation.
template <class It> void shuffle(It first, It last, pool &from) {
    using item = typename std::iterator_traits<It>::value_type;
    auto n = static_cast<std::size_t>(last - first);
    constexpr bool contiguous =
        std::is_same_v<It, item *> ||
        (!std::is_same_v<item, bool> && std::is_same_v<It, typename std::vector<item>::iterator>);
    if constexpr (contiguous && std::is_trivially_copyable_v<item>) {
        from.shuffle_items(n > 0 ? std::addressof(*first) : nullptr, n);
    } else {
        // Place `i` gets the item from `order[i]`. Each cycle is walked once, and marked as done.
        using distance = typename std::iterator_traits<It>::difference_type;
        std::vector<std::uint64_t> order = from.ordered(n, n);
        for (std::uint64_t start = 0; start < n; start++) {
            std::uint64_t place = start;
            while (order[place] != start) {
                std::iter_swap(first + distance(place), first + distance(order[place]));
                place = std::exchange(order[place], place);
            }
            order[place] = place;
        }
    }
}

template <class In, class End, class Out, class Distance>
Out sample(In first, End last, Out out, Distance n, pool &&from) {
    return entropool::sample(std::move(first), std::move(last), std::move(out), n, from);
}

template <class It> void shuffle(It first, It last, pool &&from) {
    entropool::shuffle(first, last, from);
}

/// These two take an engine, as their namesakes do. Keeping a pool saves its leftover bits.
template <class In, class End, class Out, class Distance, class Engine,
          class = detail::if_engine<Engine>>
Out sample(In first, End last, Out out, Distance n, Engine &&engine) {
    return entropool::sample(std::move(first), std::move(last), std::move(out), n,
                             pool::from_engine(engine));
}

template <class It, class Engine, class = detail::if_engine<Engine>>
void shuffle(It first, It last, Engine &&engine) {
    entropool::shuffle(first, last, pool::from_engine(engine));
}

/// These two take a range, and a pool or an engine.
template <class Range, class Out, class Distance, class From>
Out sample(Range &&items, Out out, Distance n, From &&from) {
    return entropool::sample(std::begin(items), std::end(items), std::move(out), n, from);
}

template <class Range, class From> void shuffle(Range &&items, From &&from) {
    entropool::shuffle(std::begin(items), std::end(items), from);
}

} // namespace entropool

#endif

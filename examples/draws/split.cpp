// Splits labelled images into training, validation and test sets, with each label in proportion.
#include <entropool/draws.hpp>
#include <iostream>

namespace draws = entropool::draws;

struct image {
    std::string path, label;
};

int main() try {
    std::vector<image> images(40);
    for (std::size_t index = 0; index < images.size(); index++) {
        images[index] = {std::to_string(index) + ".png", index % 4 ? "cat" : "dog"};
    }

    draws::list list(images.size());
    list.add("label", images, &image::label);
    draws::options rules;
    rules.shares = {80, 10, 10};
    rules.names = {"train", "valid", "test"};
    rules.by = {"label"};
    auto pool = entropool::pool::hashed("7");
    auto split = draws::assign(pool, list, rules);

    auto groups = split.groups();
    for (const draws::pick &pick : split.picks()) {
        const image &own = images[pick.record];
        std::cout << own.path << ',' << own.label << ',' << groups.at(pick.group.value_or(0)).name
                  << '\n';
    }
    for (const draws::problem &warning : split.warnings()) {
        std::cerr << "warning: " << warning.message << '\n';
    }
} catch (const std::exception &failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}

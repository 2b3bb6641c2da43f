// Usage: draws ENTRANTS. The numbers are those of tests/draws.tsv, from 0.
#include "check.hpp"

#include <entropool/draws.hpp>
#include <fstream>
#include <list>
#include <sstream>

namespace draws = entropool::draws;
using draws::options;

template <class Fill> options with(Fill fill) {
    options rules;
    fill(rules);
    return rules;
}

template <class Fill> draws::outcome sampled(const draws::list &list, Fill fill) {
    auto pool = entropool::pool::hashed("7");
    return draws::sample(pool, list, with(fill));
}

template <class Call> draws::error refusal(Call call) {
    try {
        call();
    } catch (const draws::error &error) {
        return error;
    }
    throw std::logic_error("it was not refused");
}

void typed_options_give_the_vectors(const draws::list &list) {
    CHECK(sampled(list, [](options &o) { o.count = draws::amount::percent(12.5); }).records() ==
          values{4, 8, 18});
    CHECK(sampled(list, [](options &o) { o.count = 3, o.reserves = 2; }).records() ==
          values{4, 16, 14, 8, 15});
    CHECK(sampled(list, [](options &o) {
              o.by = {"pool"};
              o.quotas = draws::quota_table{{{{"east"}, 1}, {{"north"}, 4}, {{"south"}, 2}}};
          }).records() == values{1, 2, 4, 10, 14, 15, 19});
    CHECK(sampled(list, [](options &o) {
              o.count = 5;
              o.priority = draws::tiers{"tier", {"sibling", "district", "other"}};
          }).records() == values{2, 5, 6, 12, 16});

    auto pool = entropool::pool::hashed("7");
    auto split = draws::assign(pool, list, with([](options &o) {
                                   o.shares = {0.7, 0.3}, o.by = {"pool"}, o.names = {"a,b", "c"};
                               }));
    CHECK(split.pick_groups()[4] == 1 && split.picks()[6].group == 1U);
    CHECK(split.groups()[0].name == "a,b" && split.strata()[0].keys[0] == "north");
    CHECK(split.write_groups()[1].find("\n5,Elm,") != std::string::npos);
    CHECK(split.write(draws::content::positions).bytes.find("5\tc\n") != std::string::npos);
    CHECK(split.paper("", "The seed is 7.", "").find("seed is 7") != std::string::npos);
    CHECK(draws::shuffle(pool, list).records().size() == 20);

    auto trial = draws::blocks(with([](options &o) {
        o.count = 6, o.arms = {{"A"}, {"B"}}, o.lengths = {2, 4}, o.strata = {"north"};
        o.per_stratum = true, o.seed = "7";
    }));
    CHECK(trial.pick_groups()[4] == 1 && trial.picks()[0].block == 1U);
}

void ranges_of_each_kind() {
    draws::list list(3);
    list.add("name", std::list<std::string>{"Ash", "Elm", "Fir"});
    list.add("id", values{1, UINT64_MAX, 3});
    list.add("age", std::vector<short>{1, -2, 3});
    list.add("float", std::array{1.F, 0.1F, 2.F});
    list.add("weight", std::array{1, 2, -3}, [](int number) { return number / 4.0; });
    list.add_coded("paid", {"no", "yes"}, {0, 1, 1});
    auto outcome = sampled(list, [](options &o) {
        o.count = 1, o.reserves = draws::reserve_count::all();
        o.weight = "weight", o.credits = draws::credits::skip;
        o.where = {{"paid", "no", false}};
    });
    CHECK(outcome.summary().picks == 1 && outcome.picks()[0].status == draws::status::winner);
    CHECK(outcome.text(0) == "Elm,18446744073709551615,-2,0.1,0.5,yes");
    CHECK(outcome.cells(0)[0] == "Elm");
    CHECK(sampled(list, [](options &o) {
              o.count = 1, o.exclude = {{{"Ash"}}, {{}, draws::file{"Elm\n"}}};
          }).records() == values{2});
    CHECK(refusal([&] { list.add("short", values{1}); }).problem().is_misuse);
}

void problems() {
    auto list = draws::list::read("town,people\nAsh,120\nElm,85\n", "towns.csv");
    auto error = refusal([&] { draws::preview(list); });
    const draws::problem &problem = error.problem();
    CHECK(error.code() == entropool::errc::argument && error.what() == problem.message);
    CHECK(problem.kind == "unclear-header" && problem.place && problem.place->line == 1U);
    options reading;
    reading.by_name.push_back(problem.remedies[0].setting.value_or(draws::setting{}));
    list.add_file("town,people\n");
    list.add_bytes("Ash,120\n");
    CHECK(draws::preview(list, reading).duplicates().size() == 1);
    reading.max_records = 2;
    CHECK(refusal([&] { draws::preview(list, reading); }).code() == entropool::errc::too_large);

    refusal([] { draws::check(with([](options &o) { o.count = -1; }), "sample"); });
    refusal([] {
        draws::check(with([](options &o) { o.sheet = std::string("a\0b", 3); }), "preview");
    });

    auto pool = entropool::pool::from_callable(
        [](std::uint8_t *, std::size_t) -> std::size_t { throw std::range_error("unplugged"); });
    try {
        draws::shuffle(pool, draws::list(9));
        CHECK(false);
    } catch (const std::range_error &thrown) {
        CHECK(thrown.what() == std::string("unplugged"));
    }
}

void a_sealed_public_draw(const draws::list &list) {
    auto sealed = draws::seal(list, with([](options &o) { o.id = "id"; }));
    std::string entries = sealed.list_to_publish().value_or("");
    options rules = with([](options &o) { o.header = true, o.prizes = {"mug"}; }), later = rules;
    later.drand_after = std::chrono::system_clock::time_point(std::chrono::hours(24 * 365 * 200));
    auto round = draws::commit(draws::list::read(entries), later).plan().round;
    CHECK(round && round->due == "2169-11-13T00:00:00Z");

    rules.seed_from = "dice";
    auto plan = draws::commit(draws::list::read(entries), rules).plan();
    CHECK(draws::read_plan(plan.text).plan().digest == plan.digest);
    CHECK(draws::inspect(plan.text, entries).find_record(0).matches[0].fate ==
          draws::fate::takes_part);
    auto drawn = draws::draw(plan.text, entries, with([&](options &o) {
                                 o.seed = "35",
                                 o.receipts = draws::file{sealed.receipts().value_or("")};
                             }));
    CHECK(drawn.private_columns()[0] == "id" && drawn.picks()[0].prize == "mug");
    auto checked = draws::verify(drawn.result(), entries,
                                 with([&](options &o) { o.plan_digest = plan.digest; }));
    CHECK(checked.records() == drawn.records() && !checked.unknowns().empty());
    auto miss = checked.find(drawn.private_cells(0)[0]).problem;
    CHECK(miss && miss->kind == "code-needed");
    CHECK(checked.find_record(drawn.records()[0]).matches[0].picks[0].prize == "mug");
}

int main(int, char **argv) try {
    std::stringstream bytes;
    bytes << std::ifstream(argv[1]).rdbuf();
    auto list = draws::list::read(bytes.str(), "", with([](options &o) { o.header = true; }));
    typed_options_give_the_vectors(list);
    ranges_of_each_kind();
    problems();
    a_sealed_public_draw(list);
} catch (const std::exception &failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}

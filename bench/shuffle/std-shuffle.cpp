// Prints the nanoseconds an item that std::shuffle takes on SIZE integers with mt19937_64, timed as in time-one.ts.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <numeric>
#include <random>
#include <vector>

int main(int, char** arguments) {
  std::vector<int> items(std::atol(arguments[1]));
  std::iota(items.begin(), items.end(), 0);
  std::mt19937_64 generator(std::random_device{}());
  const size_t calls = (200000 + items.size() - 1) / items.size();
  std::vector<double> samples;
  for (const auto end = std::clock() + CLOCKS_PER_SEC * 2 / 5; std::clock() < end;) {
    const auto start = std::clock();
    for (size_t call = 0; call < calls; call++) std::shuffle(items.begin(), items.end(), generator);
    samples.push_back((std::clock() - start) * 1e9 / CLOCKS_PER_SEC / (calls * items.size()));
  }
  std::sort(samples.begin(), samples.end());
  std::printf("%f", samples[samples.size() / 2]);
  // Using the result keeps the compiler from dropping the work.
  return items[0] < 0;
}

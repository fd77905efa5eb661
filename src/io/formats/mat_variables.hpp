#pragma once

#include <string>

#include "io/input_file.hpp"

namespace ballpack {

// The numbers that MathWorks' "MAT-File Format" gives to types of data and classes of arrays.
namespace mat {
enum Type : std::uint32_t {
  int8 = 1,
  uint8,
  int16,
  uint16,
  int32,
  uint32,
  single,
  real = 9,
  int64 = 12,
  uint64,
  matrix,
  compressed,
  utf8
};
inline constexpr std::uint32_t double_class = 6;
inline constexpr std::uint32_t last_numeric_class = 15;
inline constexpr std::uint32_t opaque_class = 17;
inline constexpr std::uint32_t complex_flag = 0x800;
}  // namespace mat

// A full numeric matrix, column by column.
struct MatMatrix {
  std::string name;
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<double> real;
  std::vector<double> imaginary;  // as many, or none
};

// The matrices of a MAT-file of level 5. Other variables go into the file's notes. Memory grows
// with the numbers that are really there, and nothing is inflated past the size that a variable
// claims.
std::vector<MatMatrix> read_mat_matrices(InputFile& file);

}  // namespace ballpack

#pragma once

#include <optional>
#include <string>

#include "io/text/text_reader.hpp"

namespace ballpack {

// Hears a JSON text piece by piece, so that memory holds the numbers and no tree of them.
class JsonListener {
 public:
  virtual ~JsonListener() = default;

  virtual void open(char bracket) = 0;
  virtual void close() = 0;
  virtual void key(const std::string& name) = 0;
  virtual void number(std::string_view text) = 0;
  virtual void word(const std::string& text) = 0;  // a string, true or false
  virtual void null() = 0;

  // Between two items of a list: if the next may come in bulk, how many numbers each must hold in
  // its own brackets, or 0 for bare numbers. They then come to `bulk` alone.
  virtual std::optional<std::size_t> width_in_bulk() const { return std::nullopt; }
  virtual void bulk(const std::vector<double>& /*numbers*/) {}
};

// Refuses what is no JSON, is nested too deep, or has too long a value.
void parse_json(TextReader& text, JsonListener& listener);

}  // namespace ballpack

// Looks into the XML of a workbook. Writers choose their own prefixes for the namespaces, so those are ignored.
#pragma once

#include <pugixml.hpp>
#include <string_view>
#include <vector>

namespace axial::io {

inline std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

inline std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node node : parent.children()) {
    if (local_name(node.name()) == name) found.push_back(node);
  }
  return found;
}

/// The first child with this name, whatever its namespace prefix, or an empty node if there is none.
inline pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

}  // namespace axial::io

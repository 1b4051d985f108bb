= Tide tables
#include "parts/neap.typ"

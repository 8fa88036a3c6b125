"""All of Ghavimi's method (2016), against which the default method is measured."""

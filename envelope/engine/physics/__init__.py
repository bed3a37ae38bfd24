"""One formula family a module, on plain floats and arrays, in SI units unless a name says otherwise."""

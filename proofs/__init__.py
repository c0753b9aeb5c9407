"""The evidence: derivations, symbolic checks, worst cases and the fuzzer."""

"""Many runs at once, as tables. Every experiment has a bound on its work."""

"""The paper's proofs as chains of lines, each of which is checked on a run."""

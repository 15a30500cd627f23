"""What was meant? Candidates, the error model, the score, correction and completion."""

"""`benchmark fairness`: each way to run a project, judged by simulated owners' true values."""

"""Lets nbgrader make and grade assignments for the hypercover kernel. Run nbgrader in this folder."""

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "random-graphs"

# nbgrader refuses a language for which it has no text to put in place of a solution.
STUB = "# YOUR CODE HERE\nraise NotImplementedError()"
c.ClearSolutions.code_stub = {"hypercover": STUB, "python": STUB}

# Only AUTOTEST lines need these two settings.
KERNELS = ["hypercover", "python3"]
c.InstantiateTests.comment_strs = {kernel: "#" for kernel in KERNELS}
c.InstantiateTests.sanitizers = {kernel: lambda text: text.strip('"').strip("'") for kernel in KERNELS}

# To exchange notebooks on a shared machine, name a folder that everyone may write to.
# c.Exchange.root = "/srv/nbgrader/exchange"

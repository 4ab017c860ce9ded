# Binder installs these packages, and then runs postBuild. docs/teaching.md says how far this has been tried.
channels:
  - conda-forge
dependencies:
  - go-nocgo=1.26
  - jupyterlab=4
  - jupyterlab_widgets=3
  - pip

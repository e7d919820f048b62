# For conda and Binder. Binder reads only this file, so it lists the package itself.
name: twotypes-edu
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pytest>=8.3
  - nbval>=0.11
  - pip
  - pip:
      - -e .

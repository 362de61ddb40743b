# Python from conda-forge, then the lock and this clone through pip. docs/install.md shows its use.
name: opinion2d
channels:
  - conda-forge
dependencies:
  - python=3.14
  - immutables=0.21 # as in the lock; pip would need a C compiler for it
  - pip
  - pip: # paths are relative to this file
      - --requirement requirements.lock
      - --editable ..

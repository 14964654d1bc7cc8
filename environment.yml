# conda env create --file environment.yml. The versions are those of pyproject.toml.
name: schedlab
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .[lab,cluster,test]

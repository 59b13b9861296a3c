site_name: pathwidth
site_description: Exact pathwidth, with a certificate for both bounds and an independent checker
site_dir: build/site
strict: true

# The hook lays the site out like the repository, so the paths below start at its root.
hooks:
  - docs/site_layout.py
watch:
  - README.md

nav:
  - Home: README.md
  - Concepts and terms: docs/concepts.md
  - Guides:
      - docs/long-runs.md
      - docs/orderings.md
      - docs/directed.md
      - docs/qubits.md
      - docs/stacks.md
      - docs/publishing.md
      - docs/cross-validation.md
      - docs/ci.md
  - Reference:
      - docs/usage.md
      - docs/formats.md
      - docs/reference.md
      - docs/changelog.md
  - Certificates:
      - docs/checker.md
      - docs/trust.md
      - Specification: docs/certificates.md
      - docs/sat.md
      - certificates/README.md
      - Classical graphs: certificates/INDEX.md
  - How it works:
      - docs/algorithm.md
      - docs/search.md
      - docs/benchmarks.md
      - docs/contributing.md

# With `strict`, each of these warnings fails the build.
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  # System fonts, so that the site loads nothing from elsewhere.
  font: false
  features:
    - navigation.sections
    - search.highlight

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [solver, checker]
          options:
            extensions: [docs/fence_examples.py]
            filters: ["!^_"]
            separate_signature: true
            show_root_heading: true
            show_signature_annotations: true
            show_source: false

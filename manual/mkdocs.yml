# scripts/manual builds the site from this. hooks.py brings in the pages, which keep their places in the checkout.
site_name: Axial
docs_dir: assets
site_dir: ../build/site
use_directory_urls: false
hooks: [hooks.py]

theme:
  name: material
  font: false  # The theme would fetch its fonts from the network.
  features: [navigation.sections, navigation.footer, content.code.copy]
extra_css: [katex/katex.min.css, layout.css]
extra_javascript: [katex/katex.min.js, formulas.js]

validation:
  anchors: warn
  omitted_files: warn
  unrecognized_links: warn

markdown_extensions:
  - attr_list
  - pymdownx.arithmatex: {generic: true}
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}  # as code hosts make anchors

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [../python]
          options:
            docstring_style: numpy
            docstring_options: {warn_missing_types: false}
            docstring_section_style: list
            filters: ["!^_"]
            merge_init_into_class: true
            separate_signature: true
            show_attribute_values: false
            show_if_no_docstring: true
            show_signature_annotations: true
            show_root_heading: true
            show_source: false

nav:
  - Overview: README.md
  - docs/installing.md
  - Tutorials:
      - From a spreadsheet: docs/tutorials/planner.md
      - From POT or SciPy: docs/tutorials/python.md
      - From the paper: docs/tutorials/paper.md
  - Gallery:
      - All tasks: docs/gallery.md
      - docs/gallery/shipping.md
      - docs/gallery/crews.md
      - docs/gallery/tracking.md
      - docs/gallery/colours.md
      - docs/gallery/words.md
      - docs/gallery/scans.md
      - docs/gallery/barycenter.md
      - docs/gallery/capital.md
      - docs/gallery/electrons.md
      - docs/gallery/audit.md
  - Guide:
      - docs/modelling.md
      - docs/python.md
      - docs/library.md
      - docs/formats.md
      - docs/analysis.md
      - docs/risks.md
      - docs/laboratory.md
      - docs/performance.md
      - docs/limits.md
  - Theory:
      - docs/mathematics.md
      - docs/paper.md
      - docs/experiments.md
      - proofs/README.md
  - Reference:
      - Python: reference/python.md
      - C++:
          - reference/cpp/problem.md
          - reference/cpp/solve.md
          - reference/cpp/certificate.md
          - reference/cpp/check.md
          - reference/cpp/io.md
          - reference/cpp/analysis.md
          - reference/cpp/assignment.md
          - reference/cpp/transport.md
          - reference/cpp/barycenter.md
          - reference/cpp/bounds.md
          - reference/cpp/multistage.md
          - reference/cpp/vertices.md
          - reference/cpp/trace.md
          - reference/cpp/theorems.md
          - reference/cpp/testing.md
          - reference/cpp/error.md
      - The command: reference/command.md
      - docs/glossary.md
      - docs/benchmarks.md
      - CHANGELOG.md
  - For developers:
      - docs/certificates.md
      - docs/architecture.md
      - docs/testing.md
      - CONTRIBUTING.md

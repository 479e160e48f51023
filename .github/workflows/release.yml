name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  tests:
    uses: ./.github/workflows/tests.yml

  validate:
    uses: ./.github/workflows/validate.yml

  release:
    needs: [tests, validate]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Check that the manifest is ready, and has the version of the tag
        run: |
          jq --exit-status --arg tag "$GITHUB_REF_NAME" '
            "v" + .version == $tag
            and (.codeowners | length > 0)
            and ([.documentation, .issue_tracker] | all(contains("example.com") | not))
          ' custom_components/multidrop/manifest.json
      - uses: actions/setup-python@v6
        with:
          python-version: "3.14"
          check-latest: true
      - name: Build the wheel
        run: python -m pip wheel --no-deps --wheel-dir dist .
      # HACS installs the integration from the release's source.
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" dist/*.whl --generate-notes --verify-tag

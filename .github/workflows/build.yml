name: build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  images:
    strategy:
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Refuse a tag that is not the version
        if: github.ref_type == 'tag'
        shell: bash
        run: |
          version=$(dotnet msbuild build/Images.proj -getProperty:Version | tr -d '\r')
          if [ "$GITHUB_REF_NAME" != "v$version" ]; then
            echo "::error::The tag is $GITHUB_REF_NAME, but Co2Node.Senseair/Release.cs says $version."
            exit 1
          fi
      - run: dotnet build build
      - run: dotnet pack host/Co2Node.Cli -p:WithImages=true
      - uses: actions/upload-artifact@v4
        if: matrix.os == 'ubuntu-latest'
        with:
          name: co2node-firmware
          if-no-files-found: error
          path: artifacts/

  # The build that Visual Studio does.
  project-system:
    # Not windows-latest: nanobuild knows only Visual Studio 2019 and 2022.
    runs-on: windows-2022
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: nanoframework/nanobuild@v1
        with:
          gitHubAuth: ${{ secrets.GITHUB_TOKEN }}
          # Its script casts this text to a Boolean, so all but the empty string, even "false", installs a preview.
          usePreview: ''
      - uses: microsoft/setup-msbuild@v2
        with:
          msbuild-architecture: x64
      - uses: nuget/setup-nuget@v2

      # Project by project: the rest of the solution is for the .NET SDK.
      - name: Build the images, the device tests and the benchmark
        shell: pwsh
        run: |
          $PSNativeCommandUseErrorActionPreference = $true
          foreach ($name in 'Co2Node', 'Co2Node.Bluetooth', 'Co2Node.Tests', 'Co2Node.Benchmark') {
            nuget restore "$name/packages.config" -PackagesDirectory packages -NonInteractive
            msbuild "$name/$name.nfproj" -p:Configuration=Release -verbosity:minimal
          }
          # A build with nothing to do must keep the image.
          msbuild Co2Node/Co2Node.nfproj -p:Configuration=Release -verbosity:minimal
          Get-Item Co2Node/bin/Release/Co2Node.bin, Co2Node.Bluetooth/bin/Release/Co2Node.bin
      - uses: actions/upload-artifact@v4
        with:
          name: co2node-benchmark
          if-no-files-found: error
          path: Co2Node.Benchmark/bin/Release/Co2Node.Benchmark.bin

  tests:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: bash .ci/run

  release:
    if: github.ref_type == 'tag'
    needs: [images, project-system, tests]
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      NUGET_SOURCE: ${{ vars.NUGET_SOURCE }}
      NUGET_API_KEY: ${{ secrets.NUGET_API_KEY }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: co2node-firmware
      - run: gh release create "$GITHUB_REF_NAME" *.bin *.nupkg --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
      - if: env.NUGET_API_KEY != ''
        run: dotnet nuget push '*.nupkg' --source "$NUGET_SOURCE" --api-key "$NUGET_API_KEY" --skip-duplicate

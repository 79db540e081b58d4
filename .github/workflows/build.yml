name: build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  firmware:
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
      - name: Build the image, the device tests and the benchmark
        shell: pwsh
        run: |
          $PSNativeCommandUseErrorActionPreference = $true
          foreach ($name in 'Co2Node', 'Co2Node.Tests', 'Co2Node.Benchmark') {
            nuget restore "$name/packages.config" -PackagesDirectory packages -NonInteractive
            msbuild "$name/$name.nfproj" -p:Configuration=Release -verbosity:minimal
          }
          Get-Item Co2Node/bin/Release/Co2Node.bin

      - name: Pack the library
        run: nuget pack Co2Node.Senseair/Co2Node.Senseair.nuspec -OutputDirectory artifacts -NonInteractive

      # The paths are kept, so the commands on each board's page work in the unpacked artifact.
      - uses: actions/upload-artifact@v4
        with:
          name: co2node-firmware
          if-no-files-found: error
          path: |
            Co2Node/bin/Release/Co2Node.bin
            Co2Node.Benchmark/bin/Release/Co2Node.Benchmark.bin
            artifacts/*.nupkg
            boards/
            docs/flashing.md

  tests:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: bash .ci/run

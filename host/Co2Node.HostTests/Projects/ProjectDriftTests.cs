using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;
using Co2Node.Hardware;

namespace Co2Node.HostTests.Projects;

[TestClass]
public class ProjectDriftTests
{
    private const string Firmware = "Co2Node/Co2Node.nfproj";
    private const string Library = "Co2Node.Senseair/Co2Node.Senseair.nfproj";
    private const string Packages = "Co2Node/packages.config";
    private const string Portable = "Co2Node.Portable/Co2Node.Portable.nfproj";
    private const string Tests = "Co2Node.Tests/Co2Node.Tests.nfproj";

    [TestMethod]
    public void ProjectsPackagesAndFilesAgree()
    {
        string[] drift = ProjectDrift.Find(Checkout.ReadNanoProjects());

        Assert.IsEmpty(drift, string.Join('\n', drift));
    }

    [TestMethod]
    [DataRow("Co2Node/Node/Planted.cs", new[] { Firmware })]
    [DataRow("Co2Node/Esp32/Planted.cs", new[] { Firmware })]
    [DataRow("Co2Node.Senseair/Planted.cs", new[] { Library })]
    [DataRow("Co2Node.Tests/Planted.cs", new[] { Tests })]
    public void ANewFileIsMissedByEachProjectThatNeedsIt(string path, string[] projects)
    {
        string[] drift = Plant(files => files.Add(path, ""));

        CollectionAssert.AreEquivalent(projects.Select(name => $"{name} lacks the source {path}").ToArray(), drift);
    }

    [TestMethod]
    [DataRow("Co2Node/Hardware/IBoard.cs", "stray source Co2Node/Hardware/IBoard.cs")]
    [DataRow("Co2Node.Tests/nano.runsettings", "stray file Co2Node.Tests/nano.runsettings")]
    [DataRow(Packages, "stray reference mscorlib")]
    [DataRow(Portable, "stray project reference " + Portable)]
    public void ADeletedFileIsFound(string path, string finding)
    {
        AssertFound(finding, Plant(files => files.Remove(path)));
    }

    [TestMethod]
    [DataRow(Firmware, @"IBoard\.cs", "iboard.cs", "lacks the source Co2Node/Hardware/IBoard.cs")]
    [DataRow(Firmware, @"<Compile .*IBoard\.cs.*", "$0$0", "repeats the source Co2Node/Hardware/IBoard.cs")]
    [DataRow(Portable, @"Esp32\\", @"Other\", "stray source Co2Node/Esp32/Esp32Board.cs")]
    [DataRow(Firmware, @"Ports, Version=[\d.]+", "Ports, Version=1.0.0.0", "stray reference System.IO.Ports 1.0.0")]
    [DataRow(Firmware, @"Ports[\d.]+\\lib", @"Ports.1.0.0\lib", @"Ports.1.0.0\lib")]
    [DataRow(Firmware, @"<HintPath>.*Gpio.*", "", "at no HintPath")]
    [DataRow(Firmware, @"<Reference .*Streams.*\n.*\n.*", "", "lacks the reference System.IO.Streams")]
    [DataRow(Packages, @"<package .*Gpio.*", "", "stray reference System.Device.Gpio")]
    [DataRow(Packages, @"<package .*Text.*", "", "lacks the package nanoFramework.System.Text, which")]
    [DataRow(Packages, @"(?<=Ports"" version="")[\d.]+", "9.9.9", "uses nanoFramework.System.IO.Ports 9.9.9")]
    [DataRow("Co2Node.Tests/packages.config", @"<package .*CoreLibrary.*", "", "lacks nanoFramework.CoreLibrary")]
    [DataRow(Tests, @"<ProjectReference .*Portable.*", "", "lacks " + Portable)]
    [DataRow(Tests, @"(?<=<ProjectGuid>)\w{8}", "00000000", "lacks the nanoFramework project " + Tests)]
    [DataRow(Checkout.Solution, "11A8DD76", "FAE04EC0", "lacks the nanoFramework project " + Firmware)]
    [DataRow(Checkout.Solution, @"(Project.*Co2Node\.nfproj.*\n.*\n)(.*\n.*\n)", "$2$1", "start-up project")]
    public void AnEditThatBreaksAProjectIsFound(string path, string pattern, string replacement, string finding)
    {
        AssertFound(finding, Plant(files => files[path] = Regex.Replace(files[path], pattern, replacement)));
    }

    /// <summary>The findings that a change adds to those of the repository as it is.</summary>
    private static string[] Plant(Action<Dictionary<string, string>> change)
    {
        Dictionary<string, string> files = Checkout.ReadNanoProjects();
        string[] before = ProjectDrift.Find(files);
        change(files);
        return [.. ProjectDrift.Find(files).Except(before)];
    }

    private static void AssertFound(string finding, string[] drift)
    {
        Assert.Contains(finding, string.Join('\n', drift));
    }
}

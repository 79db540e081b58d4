using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;

namespace Co2Node.HostTests.Projects;

/// <summary>
/// Finds where an .nfproj, its packages.config, the solution and the files on disk disagree. The dotnet command does
/// not build these projects, so nothing else would notice before Visual Studio or a board does.
/// </summary>
internal sealed partial class ProjectDrift
{
    private const string Firmware = "Co2Node/Co2Node.nfproj";
    private const string Bluetooth = "Co2Node.Bluetooth/Co2Node.Bluetooth.nfproj";
    private const string Portable = "Co2Node.Portable/Co2Node.Portable.nfproj";

    private readonly IReadOnlyDictionary<string, string> _files;
    private readonly Dictionary<string, NanoProject> _projects;

    private ProjectDrift(IReadOnlyDictionary<string, string> files)
    {
        _files = files;
        _projects = files.Keys.Where(path => Path.GetExtension(path) == ".nfproj")
            .ToDictionary(path => path, path => new NanoProject(path, files));
    }

    /// <summary>One line for each disagreement among the files that <see cref="Checkout"/> reads.</summary>
    public static string[] Find(IReadOnlyDictionary<string, string> files)
    {
        var drift = new ProjectDrift(files);
        return [.. drift._projects.Values.SelectMany(drift.InProject), .. drift.InSolution()];
    }

    private static IEnumerable<string> Compare(string what, IEnumerable<string> wanted, IEnumerable<string> listed)
    {
        string[] needs = [.. wanted];
        string[] has = [.. listed];
        return needs.Except(has).Select(item => $"lacks the {what} {item}")
            .Concat(has.Except(needs).Select(item => $"has a stray {what} {item}"))
            .Concat(has.CountBy(item => item).Where(n => n.Value > 1).Select(n => $"repeats the {what} {n.Key}"));
    }

    private static IEnumerable<string> InPackages(NanoProject project)
    {
        var wanted = new List<string>();
        foreach ((string id, string version) in project.Packages)
        {
            if (!NanoPackage.Known.TryGetValue((id, version), out NanoPackage? package))
            {
                yield return $"uses {id} {version}, which {nameof(NanoPackage)} must describe from its .nuspec";
                continue;
            }

            foreach (string missing in package.Needs.Except(project.Packages.Select(other => other.Id)))
            {
                yield return $"lacks the package {missing}, which {id} needs";
            }

            // The launcher is the one assembly that does not carry its package's version.
            wanted.AddRange(package.Files.Select(file =>
                $"{Path.GetFileNameWithoutExtension(file)} {(Path.GetExtension(file) == ".exe" ? "0.0.0" : version)}" +
                $@" at ..\packages\{id}.{version}\lib\{file}"));
        }

        IEnumerable<string> listed = project.References.Select(reference =>
            $"{AssemblyName().Replace(reference.Assembly, "$1 $2")} at {reference.HintPath}");
        foreach (string finding in Compare("reference", wanted, listed))
        {
            yield return finding;
        }
    }

    private static bool IsPortable(string path)
    {
        return path.Split('/') is ["Co2Node", not ("Program.cs" or "Esp32" or "Properties"), ..];
    }

    [GeneratedRegex(@"^([^,]+), Version=(\d+\.\d+\.\d+)\..*")]
    private static partial Regex AssemblyName();

    [GeneratedRegex("""Project\("(?<type>[^"]+)"\) = "[^"]+", "(?<path>[^"]+proj)", "(?<id>[^"]+)""")]
    private static partial Regex SolutionEntry();

    private IEnumerable<string> InProject(NanoProject project)
    {
        IEnumerable<string> sources = _files.Keys
            .Where(path => Path.GetExtension(path) == ".cs")
            .Where(path => path.StartsWith(project.Folder, StringComparison.Ordinal)
                || (project.Path == Bluetooth && path.StartsWith("Co2Node/", StringComparison.Ordinal))
                || (project.Path == Portable && IsPortable(path)));
        return Compare("source", sources, project.Items("Compile"))
            .Concat(project.Items("None").Except(_files.Keys).Select(path => $"has a stray file {path}"))
            .Concat(InPackages(project))
            .Concat(project.Path == Bluetooth ? InProjectReference(project, Firmware) : [])
            .Concat(project.Items("ProjectReference").SelectMany(path => InProjectReference(project, path)))
            .Select(finding => $"{project.Path} {finding}");
    }

    /// <summary>A project must name all that its libraries need: nothing is taken over from them.</summary>
    private IEnumerable<string> InProjectReference(NanoProject project, string path)
    {
        if (!_projects.TryGetValue(path, out NanoProject? library))
        {
            return [$"has a stray project reference {path}"];
        }

        return library.Items("ProjectReference").Except(project.Items("ProjectReference"))
            .Concat(library.Packages.Except(project.Packages).Select(package => $"{package.Id} {package.Version}"))
            .Select(missing => $"lacks {missing}, which {path} needs");
    }

    private IEnumerable<string> InSolution()
    {
        var entries = SolutionEntry().Matches(_files[Checkout.Solution])
            .Select(entry => (
                Path: entry.Groups["path"].Value.Replace('\\', '/'),
                Id: Guid.Parse(entry.Groups["id"].Value),
                IsNano: entry.Groups["type"].Value == "{11A8DD76-328B-46DF-9F39-F559912D0360}"))
            .ToArray();
        IEnumerable<string> findings = Compare(
            "nanoFramework project",
            _projects.Values.Select(project => $"{project.Path} {project.Id}"),
            entries.Where(entry => entry.IsNano).Select(entry => $"{entry.Path} {entry.Id}"));
        if (entries[0].Path != Firmware)
        {
            findings = findings.Append($"must list {Firmware} first, to make it the start-up project");
        }

        return findings.Select(finding => $"{Checkout.Solution} {finding}");
    }
}

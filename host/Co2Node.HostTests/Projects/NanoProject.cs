using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Co2Node.HostTests.Projects;

/// <summary>An .nfproj, one folder below the root, and its packages.config.</summary>
internal sealed class NanoProject
{
    private static readonly XNamespace MsBuild = "http://schemas.microsoft.com/developer/msbuild/2003";

    private readonly XDocument _project;
    private readonly IEnumerable<string> _paths;

    public NanoProject(string path, IReadOnlyDictionary<string, string> files)
    {
        _paths = files.Keys;
        Path = path;
        Folder = path[..(path.IndexOf('/') + 1)];
        _project = XDocument.Parse(files[path]);
        Packages = XDocument.Parse(files.GetValueOrDefault(Folder + "packages.config", "<packages />"))
            .Descendants("package")
            .Select(package => (package.Attribute("id")!.Value, package.Attribute("version")!.Value))
            .ToArray();
    }

    public string Path { get; }

    /// <summary>From the root, with its closing slash.</summary>
    public string Folder { get; }

    public IReadOnlyList<(string Id, string Version)> Packages { get; }

    public Guid Id => Guid.Parse(_project.Descendants(MsBuild + "ProjectGuid").Single().Value);

    public IEnumerable<(string Assembly, string HintPath)> References => _project.Descendants(MsBuild + "Reference")
        .Select(item => (item.Attribute("Include")!.Value, item.Element(MsBuild + "HintPath")?.Value ?? "no HintPath"));

    /// <summary>The files that items of this type name, as paths from the root.</summary>
    public IEnumerable<string> Items(string type) => _project.Descendants(MsBuild + type)
        .SelectMany(item => Expand(item.Attribute("Include")).Except(Expand(item.Attribute("Exclude"))));

    private static string PatternOf(string wildcards) =>
        "^" + Regex.Escape(wildcards).Replace(@"\*\*/", "(.+/)?").Replace(@"\*\*", ".+").Replace(@"\*", "[^/]+") + "$";

    private IEnumerable<string> Expand(XAttribute? paths) => (paths?.Value.Split(';') ?? [])
        .Select(path => path.Replace('\\', '/'))
        .Select(path => path.StartsWith("../", StringComparison.Ordinal) ? path[3..] : Folder + path)
        .SelectMany(path => path.Contains('*') ? _paths.Where(file => Regex.IsMatch(file, PatternOf(path))) : [path]);
}

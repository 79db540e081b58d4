using System.Reflection;

[assembly: AssemblyTitle("Co2Node")]
[assembly: AssemblyVersion(Co2Node.Senseair.Release.Version + ".0")]

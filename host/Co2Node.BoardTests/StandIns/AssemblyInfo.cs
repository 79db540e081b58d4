// The stand-ins have the signatures of as much of the real packages as the firmware and these tests use.
// NanoBuild.targets compiles them as the firmware's reference, so fields and signatures keep to CoreLibrary's types.
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Co2Node")]
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Example")]

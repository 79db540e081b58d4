using System.IO;

namespace Co2Node.HostTests.Projects;

[TestClass]
public class OneVersionTests
{
    [TestMethod]
    [DataRow("Co2Node/Properties/AssemblyInfo.cs", "Release.Version + \".0\")]")]
    [DataRow("Co2Node.Senseair/Properties/AssemblyInfo.cs", "Release.Version + \".0\")]")]
    [DataRow("Co2Node.Senseair/Co2Node.Senseair.nuspec", "<version>$version$</version>")]
    [DataRow("build/Images.proj", "<Import Project=\"Version.props\" />")]
    [DataRow("build/Images.proj", "version=$(Version);")]
    public void WhatIsReleasedHasNoVersionOfItsOwn(string file, string text) =>
        Assert.Contains(text, File.ReadAllText(Path.Combine(Checkout.Root, file)));
}

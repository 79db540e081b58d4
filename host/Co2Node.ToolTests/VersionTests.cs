using Co2Node.Senseair;
using Co2Node.ToolTests.Ports;

namespace Co2Node.ToolTests;

[TestClass]
public class VersionTests
{
    [TestMethod]
    public void TheToolHasTheFirmwaresVersion()
    {
        using var tool = Child.Tool("--version");

        Assert.AreEqual(Release.Version, tool.Finish().Out.Trim().Split('+')[0]);
    }
}

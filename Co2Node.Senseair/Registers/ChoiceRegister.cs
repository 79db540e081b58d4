using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Registers;

/// <summary>One of a few words.</summary>
internal class ChoiceRegister : FieldRegister
{
    private readonly Names _choices;

    public ChoiceRegister(string name, Field field, Names choices)
        : base(name, field)
    {
        _choices = choices;
    }

    public override bool IsWritable => true;

    public override string Allowed => _choices.Listed(" or ");

    /// <summary>Words only: on and off are inverted in the sensor, so a bare 0 or 1 could mean either.</summary>
    public override bool TryParse(string text, out int count) => _choices.TryFind(text.ToLower(), out count);

    public override string Format(long count) => _choices.NameOf((int)count);
}

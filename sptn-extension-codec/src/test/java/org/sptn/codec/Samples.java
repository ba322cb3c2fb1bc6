package org.sptn.codec;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.sptn.api.entry.Action;
import org.sptn.api.entry.BasicAction;
import org.sptn.api.entry.Field;
import org.sptn.api.entry.Flow;
import org.sptn.api.entry.Group;
import org.sptn.api.entry.GroupId;
import org.sptn.api.entry.Instructions;
import org.sptn.api.entry.Match;
import org.sptn.api.entry.Meter;
import org.sptn.api.entry.MeterId;
import org.sptn.api.entry.Oxm;
import org.sptn.api.entry.SptnAction;
import org.sptn.api.session.Experimenter;

/** Seeded random values of the vocabulary. */
public record Samples(Random random) {
    public Samples(long seed) {
        this(new Random(seed));
    }

    public Experimenter experimenter() {
        return new Experimenter(random.nextInt());
    }

    public <T> T pick(T[] values) {
        return values[random.nextInt(values.length)];
    }

    public long uint32() {
        return Integer.toUnsignedLong(random.nextInt());
    }

    public Oxm exact(Field field) {
        return field.is(field == Field.TRAFFIC_CLASS ? random.nextInt(8) : field == Field.COLOR ? random.nextInt(3)
            : random.nextLong() & field.allBits());
    }

    public Oxm oxm(Field field) {
        return field.maskable() && random.nextBoolean()
            ? new Oxm(field, exact(field).value(), random.nextLong() & field.allBits()) : exact(field);
    }

    public Action sptn(SptnAction kind) {
        return new Action.Sptn(kind, random.nextLong(kind.arguments().maxIndex() + 1),
            kind.arguments().maxSelector() == 0 ? 0 : random.nextInt(3));
    }

    public Action copy() {
        Field from = pick(Field.values());
        Field to = pick(Field.values());
        int bits = 1 + random.nextInt(Math.min(from.bits(), to.bits()));
        return new Action.CopyField(from, random.nextInt(from.bits() - bits + 1), to,
            random.nextInt(to.bits() - bits + 1), bits);
    }

    public Action action() {
        BasicAction basic = pick(BasicAction.values());
        return switch (random.nextInt(7)) {
            case 0 -> new Action.Output(uint32());
            case 1 -> new Action.ToGroup(new GroupId(uint32()));
            case 2 -> basic.action(basic.takesEthertype() ? random.nextInt(0x10000) : 0);
            case 3 -> new Action.SetField(exact(pick(Field.values())));
            case 4 -> copy();
            case 5 -> new Action.Unknown("ffff001000002320" + HexFormat.of().toHexDigits(random.nextLong()));
            default -> sptn(pick(SptnAction.values()));
        };
    }

    private List<Action> actions() {
        return Stream.generate(this::action).limit(random.nextInt(6)).toList();
    }

    public Flow flow() {
        Match match = new Match(Arrays.stream(Field.values()).filter(any -> random.nextInt(8) == 0).map(this::oxm)
            .toList(),
            random.nextBoolean() ? List.of() : List.of("00010004deadbeef"));
        return new Flow(new Flow.Id(random.nextInt(255), random.nextInt(0x10000), match), random.nextLong(),
            new Instructions(Optional.of(new MeterId(uint32())).filter(any -> random.nextBoolean()), actions(),
                random.nextBoolean(), new LinkedHashSet<>(actions()),
                random.nextBoolean() ? OptionalInt.of(random.nextInt(255)) : OptionalInt.empty(), List.of()));
    }

    public Group group() {
        Group.Type type = pick(Group.Type.values());
        return new Group(new GroupId(uint32()), type, Stream.generate(() -> new Group.Bucket(
            type == Group.Type.FAST_FAILOVER ? uint32() : Group.UNWATCHED, new LinkedHashSet<>(actions())))
            .limit(random.nextInt(3)).toList());
    }

    public Meter.Band band() {
        return new Meter.ColorSet(uint32(), uint32(), pick(Meter.Mode.values()), random.nextBoolean(),
            1 + random.nextInt(2));
    }

    public Meter meter() {
        return new Meter(new MeterId(uint32()), random.nextInt(16), Stream.generate(this::band).limit(random.nextInt(3))
            .toList());
    }
}

package org.sptn.codec.plugin;

import java.util.Optional;
import org.opendaylight.openflowjava.protocol.api.extensibility.DeserializerRegistry;
import org.opendaylight.openflowjava.protocol.api.extensibility.DeserializerRegistryInjector;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFDeserializer;
import org.opendaylight.openflowjava.protocol.api.extensibility.OFGeneralDeserializer;
import org.opendaylight.openflowjava.protocol.api.keys.ExperimenterActionDeserializerKey;
import org.opendaylight.openflowjava.protocol.api.keys.MessageCodeKey;
import org.opendaylight.openflowjava.protocol.api.util.EncodeConstants;
import org.opendaylight.openflowplugin.api.openflow.protocol.deserialization.MessageCodeExperimenterKey;
import org.opendaylight.yang.gen.v1.urn.opendaylight.action.types.rev131112.action.Action;
import org.opendaylight.yang.gen.v1.urn.opendaylight.meter.types.rev130918.band.type.band.type.Experimenter;
import org.opendaylight.yang.gen.v1.urn.opendaylight.model.match.types.rev131026.Match;
import org.opendaylight.yang.gen.v1.urn.opendaylight.multipart.types.rev170112.multipart.reply.MultipartReplyBody;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflow.protocol.rev130731.table.features.properties.grouping.TableFeatureProperties;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflowplugin.experimenter.types.rev151020.experimenter.core.message.ExperimenterMessageOfChoice;
import org.opendaylight.yangtools.binding.DataContainer;
import org.sptn.codec.binding.BandBindings;
import org.sptn.codec.binding.MessageBindings;
import org.sptn.codec.wire.ActionCodec;
import org.sptn.codec.wire.TableCodec;

/**
 * openflowplugin's registry of readers, as its own readers see it: an item under an experimenter id that no other
 * extension has claimed is read as TS-029's, and carries that id. Each reader that is handed out is given this view
 * in turn, so it reaches every depth of a message.
 */
final class ExtendedReaders implements DeserializerRegistry {
    private static final int TABLE_FEATURES = 12;

    private final DeserializerRegistry stock;
    private volatile boolean closed;

    ExtendedReaders(DeserializerRegistry stock) {
        this.stock = stock;
    }

    <T> T adopt(T reader) {
        if (reader instanceof DeserializerRegistryInjector injector) {
            injector.injectDeserializerRegistry(closed ? stock : this);
        }
        return reader;
    }

    void close() {
        closed = true;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T extends OFGeneralDeserializer> T getDeserializer(MessageCodeKey key) {
        return (T) (closed ? stockReader(key) : extend(key));
    }

    private OFGeneralDeserializer extend(MessageCodeKey key) {
        Class<?> type = key.getClazz();
        int code = key.getMsgType();
        if (type == Match.class) {
            return new MatchReader(stockReader(key), stock);
        }
        if (type == Action.class && code == ActionCodec.SET_FIELD) {
            return new ActionReader(Optional.of(stockReader(key)));
        }
        if (type == Action.class && key instanceof MessageCodeExperimenterKey id && id.getExperimenterId() != null
                && !claimed(new ExperimenterActionDeserializerKey(EncodeConstants.OF_VERSION_1_3,
                    id.getExperimenterId()))) {
            return stockOr(key, new ActionReader(Optional.empty()));
        }
        if (type == Experimenter.class) {
            return stockOr(key, (OFDeserializer<Experimenter>) BandBindings::read);
        }
        if (type == ExperimenterMessageOfChoice.class && !claimed(key)) {
            // The id and the type have been read, and are needed again.
            return (OFDeserializer<ExperimenterMessageOfChoice>) in ->
                MessageBindings.fromReply(TableCodec.readReply(in.readerIndex(in.readerIndex() - 8)));
        }
        if (type == MultipartReplyBody.class && code == TABLE_FEATURES) {
            return new TableFeaturesReader(stockReader(key));
        }
        if (type == TableFeatureProperties.class) {
            return stockOr(key, (OFDeserializer<DataContainer>) TableFeaturesReader::skipProperty);
        }
        return stockReader(key);
    }

    private <T extends OFGeneralDeserializer> T stockReader(MessageCodeKey key) {
        return adopt(stock.<T>getDeserializer(key));
    }

    private boolean claimed(MessageCodeKey key) {
        return Lookups.find(() -> stock.<OFGeneralDeserializer>getDeserializer(key)).isPresent();
    }

    private OFGeneralDeserializer stockOr(MessageCodeKey key, OFGeneralDeserializer ours) {
        return claimed(key) ? stockReader(key) : ours;
    }

    @Override
    public void registerDeserializer(MessageCodeKey key, OFGeneralDeserializer deserializer) {
        stock.registerDeserializer(key, deserializer);
    }

    @Override
    public boolean unregisterDeserializer(MessageCodeKey key) {
        return stock.unregisterDeserializer(key);
    }

    @Override
    public void init() {
        stock.init();
    }
}

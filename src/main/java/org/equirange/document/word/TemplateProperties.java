package org.equirange.document.word;

import static java.util.stream.Collectors.joining;

import java.util.Date;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.poi.ooxml.POIXMLProperties;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.openxml4j.opc.PackageRelationshipTypes;
import org.apache.poi.openxml4j.opc.internal.PackagePropertiesPart;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFHeaderFooter;
import org.openxmlformats.schemas.officeDocument.x2006.extendedProperties.CTProperties;

/** Takes out of a template what describes the template itself, and so would be untrue of a document made from it. */
final class TemplateProperties {
    private TemplateProperties() {}

    static void clear(XWPFDocument word) {
        POIXMLProperties properties = word.getProperties();
        PackagePropertiesPart core = properties.getCoreProperties().getUnderlyingProperties();
        Stream.<Consumer<Optional<String>>>of(
                        core::setDescriptionProperty,
                        core::setSubjectProperty,
                        core::setKeywordsProperty,
                        core::setCategoryProperty,
                        core::setContentStatusProperty,
                        core::setIdentifierProperty,
                        core::setLastModifiedByProperty,
                        core::setRevisionProperty)
                .forEach(property -> property.accept(Optional.empty()));
        core.setLastPrintedProperty(Optional.<Date>empty());
        core.setModifiedProperty(Optional.<Date>empty());
        properties.getExtendedProperties().getUnderlyingProperties().set(CTProperties.Factory.newInstance());
        // A field in a header or a footer may show one of the template's own properties, which must then stay.
        String fields = Stream.<XWPFHeaderFooter>concat(word.getHeaderList().stream(), word.getFooterList().stream())
                .map(part -> part._getHdrFtr().xmlText())
                .collect(joining());
        properties
                .getCustomProperties()
                .getUnderlyingProperties()
                .getPropertyList()
                .removeIf(property -> !fields.contains("DOCPROPERTY") || !fields.contains(property.getName()));
        OPCPackage parts = word.getPackage();
        for (PackageRelationship thumbnail : parts.getRelationshipsByType(PackageRelationshipTypes.THUMBNAIL)) {
            Optional.ofNullable(parts.getPart(thumbnail)).ifPresent(parts::removePart);
            parts.removeRelationship(thumbnail.getId());
        }
    }
}

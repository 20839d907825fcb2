<bom xmlns="http://cyclonedx.org/schema/bom/1.5"><metadata><tools><components><component><name>maker</name></component></components></tools>
<component bom-ref="r0"><name>app</name></component></metadata>
<components><component bom-ref="r1"><name>net</name><version>1.10</version><supplier><name>Acme</name></supplier>
<components><component bom-ref="r2"><name>tls</name></component></components></component></components>
<dependencies><dependency ref="r0"><dependency ref="r1"/></dependency><dependency ref="r1"><dependency ref="r2"/></dependency></dependencies></bom>

<FlexQueryResponse queryName="open positions" type="AF">
<FlexStatements count="1">
<FlexStatement accountId="U7700001" fromDate="20270218" toDate="20270218">
<OpenPositions>
<OpenPosition accountId="U7700001" assetCategory="STK" symbol="ADM" position="100" levelOfDetail="SUMMARY" />
<OpenPosition accountId="U7700001" assetCategory="FUT" symbol="ZCH7" expiry="20270312" position="12" levelOfDetail="SUMMARY" />
<OpenPosition accountId="U7700001" assetCategory="FOP" symbol="OZCH7 C0440" strike="4.4" expiry="20270219" putCall="C" position="-8" levelOfDetail="SUMMARY" />
<OpenPosition accountId="U7700001" assetCategory="FOP" symbol="ZS4G7 P1040" strike="10.4" expiry="20270226" putCall="P" position="4" levelOfDetail="SUMMARY" />
</OpenPositions>
</FlexStatement>
</FlexStatements>
</FlexQueryResponse>

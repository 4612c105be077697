<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- The parent only selects JDK 25 and brings the test libraries. A project of your own does not need it. -->
  <parent>
    <groupId>org.fpinn</groupId>
    <artifactId>fpinn-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>fpinn-example-java</artifactId>
  <description>A program that uses fpinn as a library</description>

  <dependencies>
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>fpinn-runtime</artifactId>
      <version>1.1.0</version>
    </dependency>
  </dependencies>
</project>
